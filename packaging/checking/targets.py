"""A measured figure, beside the target that it has to meet."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    least: float | None = None
    most: float | None = None

    @property
    def met(self) -> bool:
        return (self.least is None or self.value >= self.least) and (
            self.most is None or self.value < self.most
        )

    def __str__(self) -> str:
        target = f"at least {self.least}" if self.least else f"under {self.most}" if self.most else ""
        verdict = "" if self.met else "  MISSED"
        return f"{self.name:<42}{self.value:7.1f} {self.unit:<3}{target}{verdict}"
