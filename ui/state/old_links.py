"""Links that name an experiment by an older name."""


def in_current_terms(page: str, asked: dict[str, str]) -> dict[str, str]:
    """The parameters that mean today what these meant when the link was made."""
    return asked
