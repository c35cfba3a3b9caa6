"""The Suite view: every input against its gold, and against the last run."""

from ovide.ide.views.suite.view import SuiteView

__all__ = ["SuiteView"]
