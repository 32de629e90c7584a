"""A solver that is a program of its own, which reads the model from a file."""

import shutil
import signal
import subprocess
import sys
import tempfile
from abc import abstractmethod
from dataclasses import replace
from pathlib import Path

import numpy as np

from fcuc.solve.backend.solvers.adapter import Adapter, Answer, Job

MODEL_FILE = "model.mps"


class Executable(Adapter):
    program: str
    _process: "subprocess.Popen[str] | None" = None
    _stopped = False

    def is_installed(self) -> bool:
        return shutil.which(self.program) is not None

    def stop(self) -> None:
        if self._process is not None and not self._stopped:
            self._stopped = True
            self._process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)

    def abandon(self) -> None:
        if self._process is not None:
            self._process.kill()

    def run(self, job: Job) -> Answer:
        # Readers of MPS disagree on the sign of the objective's constant, so a fixed column carries it.
        programme = job.programme.with_columns(np.array([job.programme.offset]), np.ones(1), np.ones(1))
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            replace(programme, offset=0.0).loaded({"output_flag": False}).writeModel(str(folder / MODEL_FILE))
            log = self.call(self.arguments(job, folder), folder)
            answer = self.answer(job, folder, log)
        if answer is None:
            if self._stopped or (self._process and self._process.returncode == -signal.SIGINT):
                return Answer("time_limit")
            raise self.failed(" ".join(log.strip().splitlines()[-2:]))
        return answer if answer.point is None else replace(answer, point=answer.point[:-1])

    def call(self, arguments: list[str], folder: Path | None = None) -> str:
        """Runs the program, and returns what it printed."""
        try:
            self._process = subprocess.Popen(
                [str(Path(shutil.which(self.program) or self.program).absolute()), *arguments],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
                errors="replace",
            )
        except OSError as error:
            raise self.failed(error) from None
        return self._process.communicate()[0]

    @abstractmethod
    def arguments(self, job: Job, folder: Path) -> list[str]: ...

    @abstractmethod
    def answer(self, job: Job, folder: Path, log: str) -> Answer | None:
        """None if the program left no answer."""
