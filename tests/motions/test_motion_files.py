import pytest

from pierwright.core.errors import InputError
from pierwright.core.files.motions import MotionChoices, read_motions
from pierwright.core.files.tables import ChoiceNeeded

G = 9.80665
VALUES = [0.1, -0.25, -0.3, 0.05]
PEER = "PEER NGA STRONG MOTION DATABASE RECORD\nTown, 1/2/2003, Station, {}\n{} TIME SERIES IN UNITS OF {}\n"
AT2 = PEER.format("90", "ACCELERATION", "G")
ESM = "EVENT_NAME: X\nSAMPLING_INTERVAL_S: {}\nNDATA: 4\nSTREAM: HNZ\nUNITS: {}\nPGA_CM/S^2: 9\nDATA_TYPE: {}\nUSER5:\n"
COLUMN = "0.1\n-0.25\n-0.3\n0.05\n"


@pytest.fixture
def read(tmp_path):
    def reading(text, encoding="utf-8", **choices):
        (tmp_path / "motion.txt").write_bytes(text.encode(encoding))
        return read_motions(tmp_path / "motion.txt", MotionChoices(**choices))[0][0]

    return reading


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        (AT2 + "NPTS=   4, DT=   .0200 SEC,\n  .1000E+00  -.2500E+00  -.3000E+00\n  .5000E-01", 1),
        (AT2 + "4    0.0200    NPTS, DT\r\n0.1 -0.25\r\n-0.3 0.05\r\n", 1),
        ("first line\n" + ESM.format("0.020", "cm/s^2", "Acceleration") + COLUMN, 0.01 / G),
        (
            "Time Increment (s) : 0.02\nNumber of Data : 4\nPGA (g) : 3\nAccelaration time series in m/s/s\n"
            " 1.000E-01-2.500E-01-3.000E-01\n 5.000D-02",
            1 / G,
        ),
        ("time_s,acceleration_g\n0,0.1\n0.02,-0.25\n0.04,-0.3\n0.06,0.05\n", 1),
        ("Tempo [s];a [m/s²]\n0;0,1\n0,02;−0,25\n\n0,04;-0,3\n0,06;0,05\n;\n", 1 / G),
        ('t,"a (gal)"\n"0","0,1"\n"0,02","-0,25"\n"0,04","-0,3"\n"0,06","0,05"\n', 0.01 / G),
        ("n\tt (ms)\tvel (m/s)\tacc (g)\n1\t0\t3\t0.1\n2\t20\t1\t-0.25\n3\t40\t2\t-0.3\n4\t60\t1\t0.05\n", 1),
        ("# dt = 0,02 s, unit: g (g = 9.81 m/s2)\n" + COLUMN.replace(".", ","), 1),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_file_that_states_step_and_unit_needs_no_choice_and_overrules_one(read, text, unit, encoding):
    for record in (read(text, encoding), read(text, encoding, step=0.05, unit="ft/s2")):
        assert record.step == 0.02
        assert record.samples.values == pytest.approx([value * unit for value in VALUES])
        assert record.vertical == ("HNZ" in text)


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        (COLUMN, ["step", "unit"]),
        ("title\n4 0.02\n" + COLUMN, ["unit"]),
        ("4 0.02\n0.02 0.1\n0.04 -0.25\n0.06 -0.3\n0.08 0.05\n", ["unit"]),
        ("1 0.1\n2 -0.25\n3 -0.3\n4 0.05\n", ["step", "unit"]),
        ("0 1 0.1\n0.02 0 -0.25\n0.04 2 -0.3\n0.06 1 0.05\n", ["column", "unit"]),
    ],
)
def test_only_what_a_file_lacks_is_asked_for(read, text, asked):
    answers, given = {"step": 0.02, "unit": "m/s2", "column": (3,)}, {}
    for field in asked:
        with pytest.raises(ChoiceNeeded) as question:
            read(text, **given)
        assert str(question.value).partition("(--")[2].startswith(field)
        given["columns" if field == "column" else field] = answers[field]
    record = read(text, **given)
    assert (record.step, list(record.samples.values * G)) == (0.02, pytest.approx(VALUES))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ESM.format("", "cm/s^2", "ACCELERATION RESPONSE SPECTRUM") + "0.01 1\n0.02 2\n", "not accelerations"),
        (ESM.format("0.02", "cm/s", "VELOCITY") + COLUMN, "not accelerations"),
        (ESM.format("0.02", "counts", "ACCELERATION") + COLUMN, "counts"),
        (PEER.format("UP", "VELOCITY", "CM/S") + "NPTS= 4, DT= .02 SEC\n" + COLUMN, "not accelerations"),
        ("period_s,sa_g\n0,0.2\n0.1,0.5\n0.2,0.4\n", "not accelerations"),
        (AT2 + "NPTS= 5, DT= .02 SEC\n" + COLUMN, "announces 5 samples but holds 4"),
        ("dt = 0.01\n0 0.1\n0.02 0\n0.04 0.1\n", "announces a step"),
        ("0 0.1\n0.01 0\n0.02 0.1\n0.05 0\n0.06 0.2\n", "line 4: the times"),
        ("nan\n" + COLUMN, "line 1"),
        ("time_s,acceleration_g\nn/a,0.1\n0.02,-0.25\n0.04,0.3\n", "line 2"),
        ("0 0.1\n0.01 0\n0.02\n0.03 0.1\n", "line 3"),
        ("0.1\n250\n", "is the unit right"),
        ("", "no accelerations"),
    ],
)
def test_what_is_no_sound_accelerogram_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(InputError, match=f"motion.txt: .*{cause}"):
        read(text, step=0.01, unit="g")
