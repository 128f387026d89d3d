"""The file formats of public benchmarks and of other timetabling programs."""
