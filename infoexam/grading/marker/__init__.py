"""What the rules in `infoexam.grading.mark_attempt` work with."""
