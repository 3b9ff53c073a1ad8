"""Holds the relief-valve example, whose path is the argument, to linear acoustics.

At the outlet of a frictionless line, p + ρcu is what left it as p - ρcu a round trip earlier,
turned over at the reservoir. That and the valve's rule give the whole history, to within the
square of the waves' strength: p/(ρc²) is about 0.1%.
"""
import csv
import math
import subprocess
import sys
import tempfile
import unittest

PROGRAM = sys.argv.pop()
DENSITY, SOUND, AREA, RESERVOIR, SPEED, DT, ROUND_TRIP = 1000, 1200, 0.03, 2e6, 1.5, 1e-3, 1000


def acoustic_history(orifice):
    impedance = DENSITY * SOUND
    leaving = [RESERVOIR - impedance * SPEED] * ROUND_TRIP
    history, lifting, lift, velocity, mass = [], False, 0, SPEED, 0
    for n in range(6000):
        pressure = 2 * RESERVOIR - leaving[n] - impedance * velocity
        leaving.append(pressure - impedance * velocity)
        history.append({"pressure": pressure, "lift": lift, "mass_through": mass})
        lifting = pressure >= 2e6 if lifting else pressure > 2.4e6
        lift = min(1, max(0, lift + DT / (0.16 if lifting else -4)))
        velocity = SPEED * max(0, 1 - n * DT / 0.2)
        velocity += lift * orifice / AREA * math.sqrt(2 * (pressure - 1e5) / DENSITY)
        mass += DENSITY * AREA * velocity * DT
    return history


def column(rows, name):
    return [float(row[name]) for row in rows]


def seatings(rows):
    lift = column(rows, "lift")
    return [n for n in range(1, len(lift)) if lift[n - 1] > 1e-9 >= lift[n]]


class ReliefValve(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([PROGRAM], cwd=folder, check=True)
            with open(f"{folder}/relief-valve.csv") as file:
                cls.rows = list(csv.DictReader(file))
        cls.theory = acoustic_history(5e-4)

    def assert_close(self, value, expected, share):
        print(f"{self.id()}: {value:.6g} against {expected:.6g}")
        self.assertAlmostEqual(value, expected, delta=share * expected)

    def test_the_bare_line_reaches_joukowskys_pressure(self):
        rise = max(column(self.rows, "bare_pressure")) - RESERVOIR
        self.assert_close(rise, DENSITY * SOUND * SPEED, 0.01)

    def test_the_valve_holds_the_rise_to_that_of_its_orifice(self):
        rise, expected = (max(column(rows, "pressure")) - RESERVOIR for rows in (self.rows, self.theory))
        self.assert_close(rise, expected, 0.01)
        self.assertLess(rise, 0.5 * DENSITY * SOUND * SPEED)

    def test_the_valve_closes_on_time_and_then_passes_nothing(self):
        closed = seatings(self.rows)[0]
        self.assert_close(closed, seatings(self.theory)[0], 0.01)
        mass = column(self.rows, "mass_through")
        self.assert_close(mass[closed], column(self.theory, "mass_through")[closed], 0.01)
        self.assertAlmostEqual(mass[closed + 500], mass[closed], delta=1e-6)


if __name__ == "__main__":
    unittest.main()
