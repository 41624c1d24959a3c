"""Decoded pixels are dropped when memory is short, and come back exactly as they were."""

import contextlib
import gc
import io
import threading
import weakref
from types import SimpleNamespace

import numpy as np
import pytest
from PIL import Image

import interp
from tests.ui.running import ROOT, checked, opened, upload
from tests.ui.server.threads import as_user, until
from ui.server import internals, memory_budget, progress, sharing, workspaces
from ui.state import encoded_images

MB = 1_000_000


@pytest.fixture(autouse=True)
def five_megabytes(monkeypatch):
    gc.collect()
    for module, name in ((workspaces, "_arrays"), (memory_budget, "_reservations")):
        monkeypatch.setattr(module, name, type(getattr(module, name))())
    monkeypatch.setattr(workspaces, "_workspaces", weakref.WeakSet())
    monkeypatch.setattr(workspaces, "_SPARE_BYTES", 0)
    set_capacity(monkeypatch, 5 * MB)


def set_capacity(monkeypatch, size):
    monkeypatch.setattr(workspaces, "capacity", lambda: size)


def photo(seed):
    """A small JPEG that takes 3 MB when decoded."""
    pixels = np.random.default_rng(seed).integers(0, 256, (20, 20, 3), np.uint8)
    Image.fromarray(pixels).resize((1000, 1000)).save(file := io.BytesIO(), "JPEG")
    return file.getvalue()


def in_thread(work):
    (thread := threading.Thread(target=work, daemon=True)).start()
    return thread


def test_an_idle_users_pixels_are_freed_and_their_next_scores_are_still_exact(monkeypatch):
    set_capacity(monkeypatch, 9 * MB)  # Decoding takes over 7 MB.
    first = upload(opened(methods="bilinear"), photo(0), "a.jpg")
    assert memory_budget.used() == len(photo(0))
    second = upload(opened(methods="bilinear"), photo(1), "b.jpg")
    assert workspaces.used() == 3 * MB  # No fragment, button or callback refers to the first.

    decodings = []

    def read_image(content, **limits):
        decodings.append(content)
        return interp.read_image(content, **limits)

    monkeypatch.setattr(encoded_images, "read_image", read_image)
    checked(second)
    assert not decodings
    first.query_params["scale"] = "5"
    tables = "".join(element.proto.body for element in checked(first).get("html"))
    pixels = np.asarray(Image.open(io.BytesIO(photo(0))))
    enlarged = interp.resize(interp.resize(pixels, (200, 200)), (1000, 1000), "bilinear")
    assert f"{interp.psnr(pixels, enlarged):.3f}" in tables
    assert decodings == [photo(0)] and workspaces.used() == 3 * MB


@pytest.mark.slow
def test_no_page_keeps_the_pixels_of_an_idle_user(monkeypatch):
    """A callback or an `st.fragment` that refers to them would fill a busy server's memory."""
    set_capacity(monkeypatch, 400 * MB)
    app = upload(opened(methods="bilinear"), photo(0), "a.jpg")
    for page in sorted(ROOT.glob("pages/*.py")):
        app.query_params["scales"] = "8"
        checked(app.switch_page(f"pages/{page.name}"))
        assert app.query_params["upload"] == "1"
        app.session_state["workspace"].empty()
        internals.forget_last_script()
        gc.collect()
        assert workspaces.used() == 0, page.name


def test_the_least_recently_used_workspace_is_emptied_first_and_one_in_use_never():
    spaces = [workspaces.Workspace() for _ in range(3)]
    spaces[0].put("pixels", np.zeros(2 * MB, np.uint8))  # This thread goes on using the oldest.
    for space in spaces[1:]:
        in_thread(lambda space=space: space.put("pixels", np.zeros(2 * MB, np.uint8))).join()
    assert workspaces.free_up(1 * MB)
    assert [space.has_large_arrays for space in spaces] == [True, False, True]
    assert not workspaces.free_up(4 * MB)
    assert [space.has_large_arrays for space in spaces] == [True, False, False]


def test_work_waits_for_memory_in_order():
    order = []

    def work(name, size):
        with workspaces.granted(size):
            order.append((name, workspaces.used()))

    with workspaces.granted(3 * MB):
        users = []
        for name, size in (("large", 5 * MB), ("small", 2 * MB)):
            users.append(as_user(name, lambda name=name, size=size: work(name, size)))
            until(lambda: len(workspaces._waiting) == len(users))
        assert not order
    for user in users:
        user.result(30)
    assert order == [("large", 5 * MB), ("small", 2 * MB)]


class StartsAgain(BaseException):
    pass


@pytest.fixture
def runs(monkeypatch):
    """Each thread stands for a run with a workspace of its own, and the function starts one."""

    def rerun():
        raise StartsAgain

    def run(work):
        workspaces._of_this_thread.workspace = workspaces.Workspace()
        while True:
            with contextlib.suppress(StartsAgain):
                return work()

    monkeypatch.setattr(workspaces, "st", SimpleNamespace(rerun=rerun))
    monkeypatch.setattr(internals, "in_page_run", lambda: True)
    monkeypatch.setattr(progress, "end_if_replaced", lambda: None)
    return lambda name, work: as_user(name, lambda: run(work))


def test_of_two_runs_that_each_need_a_second_array_one_starts_again(runs):
    attempts = []

    def work():
        with workspaces.granted(2 * MB):
            attempts.append(threading.current_thread().name)
            until(lambda: len(attempts) >= 2)
            with workspaces.granted(2 * MB):
                return workspaces.used()

    users = [runs(name, work) for name in "ab"]
    assert [user.result(30) for user in users] == [4 * MB, 4 * MB] and len(attempts) >= 3


def test_a_maker_does_not_wait_for_memory_that_its_audience_holds(runs):
    key, has_memory = object(), threading.Event()

    def make():
        assert has_memory.wait(30)
        with workspaces.granted(4 * MB):
            return 7

    def ask_with_memory():
        with workspaces.granted(0 if has_memory.is_set() else 2 * MB):
            has_memory.set()
            return sharing.once(key, lambda: 7)

    maker = runs("maker", lambda: sharing.once(key, make))
    until(lambda: key in sharing._computations)
    assert runs("second", ask_with_memory).result(30) == maker.result(30) == 7


def test_a_run_makes_room_by_dropping_those_of_its_own_arrays_that_it_does_not_use():
    space = workspaces.current()
    in_thread(lambda: space.put("earlier", np.zeros(2 * MB, np.uint8))).join()

    def work():
        space.put("now", np.zeros(2 * MB, np.uint8))
        with workspaces.granted(3 * MB):
            return space.keys()

    workspaces._workspaces.add(space)
    keys = as_user("user", work).result(30)
    space.empty()
    assert "now" in keys and "earlier" not in keys


def test_work_that_can_never_fit_is_refused_even_on_an_idle_server():
    with pytest.raises(memory_budget.MemoryFull, match=r"needs 6 MB.* has 5 MB.*MEMORY_MB=700"):
        workspaces.working_memory(6 * MB).__enter__()
    with workspaces.granted(2 * MB), pytest.raises(memory_budget.MemoryFull, match="has 3 MB"):
        workspaces.working_memory(4 * MB).__enter__()
    assert workspaces.used() == 0 and not workspaces._waiting


def test_work_gives_up_on_memory_that_nobody_releases(monkeypatch):
    monkeypatch.setattr(workspaces, "_PATIENCE_SECONDS", 0)
    workspaces.count_arrays(_uncollected := np.zeros(3 * MB, np.uint8))
    with pytest.raises(memory_budget.MemoryFull, match="Try again in a minute"):
        workspaces.working_memory(3 * MB).__enter__()


def test_work_beside_another_job_needs_room_to_spare(monkeypatch):
    monkeypatch.setattr(workspaces, "_SPARE_BYTES", 2 * MB)

    def work():
        with workspaces.granted(2 * MB):
            return workspaces.used()

    with workspaces.granted(2 * MB):
        other = as_user("other", work)
        until(lambda: workspaces._waiting)
        assert not other.done()
    assert other.result(30) == 2 * MB
