"""Finding what the user did, with a dict in the place of the session and its widgets."""

import json

import pytest
import streamlit as st

from ui.state import inputs


@pytest.fixture
def session(monkeypatch):
    monkeypatch.setattr(st, "session_state", state := {})
    return state


def test_a_change_is_taken_once_however_many_runs_follow(session):
    taken = []
    key = inputs.widget_key("scale", 4, taken.append)
    for value in (4, 3, 3, 2):
        session[key] = value
        inputs.take_inputs()
    assert taken == [3, 2]


def test_a_widget_keeps_its_key_for_the_users_value_and_is_replaced_for_another(session):
    taken = []
    session[first := inputs.widget_key("scale", 4, taken.append)] = 3
    inputs.take_inputs()
    assert inputs.widget_key("scale", 3, taken.append) == first
    assert inputs.widget_key("scale", 8, taken.append) != first
    session[first] = 2  # a message that was already under way
    inputs.take_inputs()
    assert taken == [3]


def test_an_emptied_widget_changes_nothing_and_is_drawn_afresh(session):
    taken = []
    session[first := inputs.widget_key("scale", 4, taken.append)] = None
    inputs.take_inputs()
    assert not taken and inputs.widget_key("scale", 4, taken.append) != first


def test_a_value_is_compared_after_it_is_tidied(session):
    taken = []
    session[inputs.widget_key("a", 0.3, taken.append, lambda raw: round(raw, 6))] = 0.1 + 0.2
    inputs.take_inputs()
    assert not taken


def test_a_run_that_is_stopped_while_it_takes_a_value_leaves_it_for_the_next(session):
    def stopped(_):
        raise KeyboardInterrupt

    session[inputs.widget_key("scale", 4, stopped)] = 3
    with pytest.raises(KeyboardInterrupt):
        inputs.take_inputs()
    inputs.widget_key("scale", 4, (taken := []).append)
    inputs.take_inputs()
    assert taken == [3]


def test_the_same_announcement_counts_again_only_with_a_new_time(session):
    taken = []
    for at in (1, 1, 2):
        inputs.listen("viewer", "pick", taken.append)
        session["viewer"] = {"pick": {"value": "here", "at": at}}
        inputs.take_inputs()
    assert taken == ["here", "here"]


def test_a_fragment_runs_the_page_only_for_an_announcement_that_waits(session, monkeypatch):
    monkeypatch.setattr(st, "rerun", lambda: runs.append("page"))
    runs = []
    inputs.listen("viewer", "pick", lambda _: None)
    inputs.rerun_if_announced("viewer", "pick")
    session["viewer"] = {"pick": {"value": 1, "at": 1}}
    inputs.rerun_if_announced("viewer", "pick")
    inputs.take_inputs()
    inputs.rerun_if_announced("viewer", "pick")
    assert runs == ["page"]


def test_a_new_session_takes_what_changed_while_there_was_none_and_nothing_older(session):
    def draw(taken):
        inputs.listen("viewer", "pick", taken.append)
        return inputs.widget_key("scale", 8, taken.append)

    inputs.widget_key("scale", 4, print)
    key, browser = draw([]), {"viewer": {"pick": {"value": "old", "at": 1}}}
    session.update(browser)
    inputs.take_inputs()
    known = json.loads(json.dumps(inputs.known_inputs()))

    session.clear()
    session.update(browser | {key: 7})
    inputs.restore_inputs(known)
    inputs.take_inputs()
    assert draw(taken := []) == key
    inputs.take_inputs()
    assert taken == [7]
