"""From submissions to marks, feedback and reports.

`submissions` reads the answer files, and `decisions` the lecturer's own marks. `mark_class` takes each
student through `mark_script`, which takes each question through `mark_attempt`: that is where a mark is
decided. The marks are held as in `script`, and `results` writes them out.
"""
