import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer.model.angles import Angle, InputError, parse_angle, parse_list, parse_number, parse_whole

fuzz = settings(derandomize=True, deadline=None, max_examples=500, database=None)
TOKENS = [
    "pi",
    "π",
    r"\frac{",
    "}",
    "{",
    "°",
    "deg",
    "rad",
    "e",
    "nan",
    "\u00a0",
    "\n",
    "\t",
    *"0123456789.,;/*-() []",
]


@pytest.mark.parametrize(
    "text",
    [
        *(
            "72",
            "72°",
            "72 deg",
            "72 Degrees",
            "72º",
            "72.0",
            "72,0",
            "+72",
            "7.2e1",
            "７２",
            "360/5",
            r"72^\circ",
        ),
        *(
            "2pi/5",
            "2π/5",
            "2*Pi/5",
            "2 pi / 5",
            r"\frac{2\pi}{5}",
            r"$\frac{2}{5}\pi$",
            "0.4pi",
            "0,4 π",
            "pi*2/5",
        ),
        *(
            "(2/5)*pi",
            "2*np.pi/5",
            "2·π/5 rad",
            " 72\u00a0°\u202f",
            "\ufeff72\r\n",
            '"72"',
            "(2pi/5)",
            "pi/2.5",
        ),
    ],
)
def test_ways_to_type_two_fifths_of_pi(text):
    angle = parse_angle(text)
    assert angle.half_turns == Fraction(2, 5)
    assert angle.radians == 2 * math.pi / 5


def test_units_and_decimal_commas():
    assert parse_angle("1.2566 rad").radians == 1.2566
    assert parse_angle("72,5").degrees == 72.5
    assert parse_angle("90").radians == math.pi / 2
    assert parse_angle("1°").text == "1deg"


@pytest.mark.parametrize(
    ("text", "typed", "aside"),
    [
        ("72", "72°", "2π/5"),
        ("0.4pi", "2π/5", "72°"),
        ("pi/7", "π/7", "≈25.7143°"),
        ("72.3", "72.3°", ""),
        ("109", "109°", ""),
        ("1rad", "1 rad", "≈57.2958°"),
    ],
)
def test_an_angle_shows_in_degrees_and_where_exact_in_pi(text, typed, aside):
    assert (parse_angle(text).typed, parse_angle(text).aside) == (typed, aside)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *[(text, "not a finite number") for text in ("NaN", "inf", "-Infinity", "∞")],
        *[
            (text, "between 0° and 180°")
            for text in ("0°", "180°", "pi", "-5", "4 rad", "1e99", "179." + "9" * 30)
        ],
        *[
            (text, "Cannot read")
            for text in ("", "abc", "7 2", "7²", "72½", "60,70,80", "pi pi", "__import__('os')")
        ],
        ("pi/0", "divides by zero"),
        ("1.2566", "radians or degrees"),
        ("pi/2 deg", "both π and degrees"),
        ("1e-30 rad", "finer"),
        ("7" * 81, "too long"),
    ],
)
def test_what_cannot_be_used_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_angle(text)


@pytest.mark.parametrize(
    "text",
    [
        *("60,72.5,90", "60, 72.5, 90,", "60;72,5;90", "60\t72,5\t90", "60\r\n72,5\r\n90\r\n", "60 72.5 90"),
        *(
            "[60, 72.5, 90]",
            "(pi/3; 72.5°; 90 deg)",
            r"{\frac{\pi}{3}, 72.5, π/2}",
            "[60.  72.5 90. ]",
            "60,\n72.5,\n90",
        ),
    ],
)
def test_ways_to_type_a_list(text):
    assert [angle.degrees for angle in parse_list(text)] == [60, 72.5, 90]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("60,,70", "empty"),
        ("60\t\t70", "empty"),
        ("60\n\n70", "empty"),
        ("60,5, 70,5", "decimal commas"),
        (" ", "No angle"),
        ("60," * 3000, "too long"),
    ],
)
def test_unclear_lists_are_not_guessed(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_list(text)


@fuzz
@given(st.text(max_size=100) | st.lists(st.sampled_from(TOKENS), max_size=9).map("".join))
def test_any_text_gives_angles_or_one_line(text):
    readers = (
        lambda t: [parse_angle(t)],
        parse_list,
        lambda t: [] * parse_whole(t, 3, 64),
        lambda t: [] * int(parse_number(t, 0, 1)),
    )
    for read in readers:
        try:
            angles, message = read(text), "fine"
        except InputError as error:
            angles, message = [], str(error)
        assert len(message.splitlines()) == 1
        assert len(message) < 200
        for angle in angles:
            assert 0 < angle.radians < math.pi
            assert parse_angle(angle.text) == parse_angle(angle.typed) == angle


@fuzz
@given(
    st.fractions(Fraction(1, 1000), Fraction(999, 1000), max_denominator=10**9),
    st.sampled_from(["deg", "rad", "pi"]),
)
def test_every_angle_reads_back_exactly(share, unit):
    angle = Angle(share * {"deg": 180, "rad": 3, "pi": 1}[unit], unit)
    assert parse_angle(angle.text) == parse_angle(angle.typed) == angle
