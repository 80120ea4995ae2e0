"""Which sandbox a request is for."""

PREFIX = "/s/"
HEADER = "x-isosim-sandbox"


def split_prefix(path: str) -> tuple[str | None, str]:
    """The sandbox id in "/s/<id>/rest", if there is one, and the rest."""
    if not path.startswith(PREFIX):
        return None, path
    sandbox_id, _, rest = path[len(PREFIX) :].partition("/")
    return sandbox_id, f"/{rest}"
