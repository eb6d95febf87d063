import pytest

from relcert.certificates.verified.building import PACKAGES, built, missing_tools, program_path


@pytest.fixture
def coq():
    if missing_tools():
        pytest.skip(f"the verified checker is not tested without Coq: apt install {PACKAGES}")


@pytest.fixture
def program(request):
    """The extracted checker. Building it takes longer than a quick test may, so only long ones do that."""
    if not program_path().is_file():
        request.getfixturevalue("coq")
        if not request.node.get_closest_marker("long"):
            pytest.skip("the verified checker is not built: python -m relcert.certificates.verified.building")
    return built()
