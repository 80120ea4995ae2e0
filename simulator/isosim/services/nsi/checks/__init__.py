"""The checks on a partner's payload that go beyond reading it."""
