"""Frames are streamed."""

import os
import unittest

from program import ProgramTest, settings


class Memory(ProgramTest):
    def peak_kilobytes(self, frames, output):
        process = self.start("run", "wave.cfg", "-o", output, *settings(
            domain__cells=2000, run__every=1e-4, run__until=frames * 1e-4, initial="{density=1}"))
        _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        return usage.ru_maxrss

    def test_memory_does_not_grow_with_the_frames(self):
        for output in ["a.csv", "a.nc"]:
            few, many = self.peak_kilobytes(20, output), self.peak_kilobytes(500, output)
            self.assertGreater(os.path.getsize(output), 15e6)
            self.assertLess(many - few, 4000)


if __name__ == "__main__":
    unittest.main()
