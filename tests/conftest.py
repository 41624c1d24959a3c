import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "browser":
            item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def reference_data():
    """The folder of public test images, which is not part of the repository."""
    folder = os.environ.get("INTERP_REFERENCE_DATA")
    if not folder:
        pytest.skip("INTERP_REFERENCE_DATA is not set, so the public test images are not available")
    return Path(folder)
