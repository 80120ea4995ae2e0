import pytest
from click.testing import CliRunner

from isosim.cli.main import main


@pytest.fixture
def cli():
    """Runs the command in this process."""
    return lambda *arguments, **options: CliRunner().invoke(
        main, [str(argument) for argument in arguments], catch_exceptions=False, **options
    )
