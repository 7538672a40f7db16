"""Speed, memory and accuracy, each as a ratio or a count within one run. See docs/benchmarks.md."""
