import logging
import signal

import pytest

# A shell starts a background job with Ctrl-C ignored, and the tests that press it would then wait for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def _logging_as_it_was():
    """A command that runs inside the tests' process sets up logging as if it owned that process."""
    yield
    for name in ("fcuc", "fcuc.solve", "fcuc.api.solving"):
        logging.getLogger(name).setLevel(logging.NOTSET)
        logging.getLogger(name).handlers.clear()
