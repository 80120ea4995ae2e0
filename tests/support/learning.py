"""A sandbox that learns into a file, and one that replays its traffic in the learnt world."""

import isosim
from isosim.http.learning import Learner
from isosim.world import loading
from isosim.world.learning.file import WorldFile
from tests.support import emkt

NOW = "2025-07-15 09:00"


class Learning:
    def __init__(self, file):
        self.file, self.sent = file, []
        self.start()

    def start(self, text=None, **options):
        """As a new run does, after the user has put `text` in the file."""
        if text is not None:
            self.file.write_bytes(text if isinstance(text, bytes) else text.encode())
        self.learner = Learner(WorldFile(self.file))
        self.app = isosim.create_app(now=NOW, learner=self.learner, **options)
        self.server = isosim.connect(self.app)
        self.box = self.server.existing()

    @property
    def world(self):
        """As the file has it."""
        return loading.load(self.file)

    @property
    def text(self):
        return self.file.read_text()

    def send(self, method, path, body="", *, user="zephyr", account=None):
        """The rules that the request fired."""
        self.sent.append((method, path, body, user, account))
        return _send(self.box, *self.sent[-1])

    def submit(self, content, **who):
        return self.send("POST", emkt.SUBMIT, emkt.envelope("SubmitRequest", content), **who)

    def query(self, content, **who):
        return self.send("POST", emkt.QUERY, emkt.envelope("QueryRequest", content), **who)

    def replay(self):
        """The rules that all requests so far fire in the file's world, without learning."""
        box = isosim.connect(isosim.create_app(now=NOW, world=self.file)).existing()
        return [rule for request in self.sent for rule in _send(box, *request)]


def _send(box, method, path, body, user, account):
    headers = {"Suma-Account": account} if account else None
    box.request(method, path, body, user=user, headers=headers)
    return box.journal.last().rules


def offer(unit=7001, *sizes, schedule=1, day=emkt.DAY):
    points = (f'<OfferSegment MW="{mw}" price="{20 + n}"/>' for n, mw in enumerate(sizes or [50]))
    return (
        f'<ScheduleOffer location="{unit}" schedule="{schedule}" day="{day}" slope="false">'
        f"{''.join(points)}</ScheduleOffer>"
    )
