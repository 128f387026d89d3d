"""Saves the sample university, as `resources/samples/university.ichea` holds it."""

import argparse

from problems.project import Project
from problems.project_file import write_project
from problems.timetabling.sample.university import generate

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    write_project(parser.parse_args().file, Project((generate(),)))
