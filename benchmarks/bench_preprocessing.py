"""Filtering, resampling and rejecting an hour of 19 channels, whole process, beside MNE."""

import sys

import harness

ANALYSIS = """\
recordings: rest-1.edf
steps:
  - bandpass: {low: 0.1, high: 70}
  - notch: {frequency: 50}
  - resample: {rate: 100}
  - reference: {to: average}
  - epochs: {length: 2 s}
  - reject: {peak-to-peak: 150}
"""

PEER = """\
import sys, mne
mne.set_log_level("error")
raw = mne.io.read_raw_edf(sys.argv[1], preload=True)
raw.filter(0.1, 70, method="iir").notch_filter(50, method="iir").resample(100)
raw.set_eeg_reference("average")
epochs = mne.make_fixed_length_epochs(raw, 2, reject_by_annotation=False)
print(len(epochs.events) - len(epochs.drop_bad(reject={"eeg": 150e-6})))
"""


def main() -> None:
    work = harness.folder("preprocessing")
    if not (work / "rest-1.edf").exists():
        size = ("--set", "subjects=1", "--set", "length=1 h")
        harness.timed(
            harness.neurolag("simulate", "alpha-spectra", "--out", work, *size)
        )
    (work / "analysis.yaml").write_text(ANALYSIS)
    ours, peer = harness.in_turns(
        harness.neurolag("run", work / "analysis.yaml", "--out", work / "results"),
        [sys.executable, "-c", PEER, work / "rest-1.edf"],
    )
    dropped = len((work / "results/tables/reject.tsv").read_text().splitlines()) - 1
    print(
        f"  Neurolag: {ours.seconds:.2f} s, {ours.megabytes:.0f} MB, {dropped} epochs dropped"
    )
    print(
        f"  MNE: {peer.seconds:.2f} s, {peer.megabytes:.0f} MB, {peer.output.strip()} epochs dropped"
    )
    harness.at_least("times as fast as MNE", peer.seconds / ours.seconds, 1.5)
    harness.at_most("megabytes", ours.megabytes, 500)
