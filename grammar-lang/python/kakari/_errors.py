"""What Kakari raises."""

from collections.abc import Sequence

from ._findings import Finding


class KakariError(Exception):
    """The base of Kakari's own exceptions."""


class GrammarError(KakariError, ValueError):
    """A grammar cannot be used. `findings` has each error with its place."""

    def __init__(self, message: str, findings: Sequence[Finding] = ()) -> None:
        super().__init__(message)
        self.findings = list(findings)


class InputError(KakariError, ValueError):
    """A sentence, a claim, a corpus or an option of a learner cannot be used."""


class NoReadingError(KakariError, ValueError):
    """The grammar does not accept the sentence. The message says why."""


class LimitError(KakariError, RuntimeError):
    """The work was cut short at a limit, such as the memory for one sentence."""


class InternalError(KakariError, RuntimeError):
    """Kakari failed through a fault of its own. The grammar can still be used."""


class KakariWarning(UserWarning):
    """Input was used, but perhaps not as it was meant."""


# So that a traceback names them as users import them.
for _class in [KakariError, *KakariError.__subclasses__(), KakariWarning]:
    _class.__module__ = "kakari"
