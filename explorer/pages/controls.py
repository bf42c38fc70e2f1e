"""The values of controls that both pages have."""

from explorer.model.angles import Angle
from explorer.wire.messages import Cell, FieldName, Slider, SliderName, Values


class Controls:
    """Collects the fields and sliders of one update."""

    def __init__(self) -> None:
        self.fields: dict[FieldName, str] = {}
        self.sliders: dict[SliderName, Slider] = {}

    def add(self, name: SliderName, text: str, slider: Slider) -> None:
        """A slider, and the text of the field beside it."""
        self.fields[name], self.sliders[name] = text, slider

    def add_angle(self, name: SliderName, label: str, angle: Angle, edges: list[int]) -> None:
        """One angle's row."""
        slider = Slider(
            value=angle.degrees, spoken=angle.in_degrees, label=label, aside=angle.aside, edges=edges
        )
        self.add(name, angle.typed, slider)

    @property
    def values(self) -> Values:
        """All of them."""
        return {"fields": self.fields, "sliders": self.sliders}


def header(*texts: str) -> list[Cell | str]:
    """Heading cells of a table."""
    return [{"text": text, "head": True} for text in texts]
