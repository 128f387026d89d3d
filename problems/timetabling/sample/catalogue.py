"""The departments and courses of a university that does not exist."""

from typing import NamedTuple


class Department(NamedTuple):
    code: str
    name: str
    share: int  # of the students, in parts
    allies: tuple[str, ...]  # where its students take their electives
    years: tuple[str, str, str]  # each year's titles, the compulsory ones first

    def titles(self, year: int) -> list[str]:
        return self.years[year - 1].split("; ")


DEPARTMENTS = (
    Department("BIOL", "Biology", 10, ("CHEM", "PSYC", "GEOG"), (
        "Cell Biology; Genetics and Evolution; Diversity of Life; Human Physiology; Introduction to Ecology; "
        "Plant Science; Data Skills for Biologists",
        "Molecular Biology; Biochemistry; Experimental Design; Microbiology; Animal Behaviour; Immunology; "
        "Marine Biology; Developmental Biology; Population Ecology",
        "Genomics; Evolutionary Theory; Cell Signalling; Virology; Cancer Biology; Conservation Biology; "
        "Neurobiology; Parasitology; Biotechnology",
    )),
    Department("BUSI", "Business", 14, ("ECON", "LAWS", "PSYC"), (
        "Principles of Management; Financial Accounting; Marketing Fundamentals; Business Statistics; "
        "Organisational Behaviour; Business Ethics; Digital Business",
        "Corporate Finance; Operations Management; Management Accounting; Consumer Behaviour; "
        "Human Resources; Entrepreneurship; Supply Chains; Business Analytics; Taxation",
        "Strategic Management; International Business; Corporate Governance; Auditing; Brand Management; "
        "Investment Analysis; Managing Change; Risk Management; Negotiation",
    )),
    Department("CHEM", "Chemistry", 6, ("BIOL", "PHYS", "MATH"), (
        "Atoms and Bonding; Organic Chemistry I; Physical Chemistry I; The Periodic Table; "
        "Chemistry of Life; Mathematics for Chemists; Chemical Analysis",
        "Organic Chemistry II; Inorganic Chemistry; Physical Chemistry II; Spectroscopy; Polymers; "
        "Environmental Chemistry; Electrochemistry; Crystallography; Forensic Chemistry",
        "Organic Synthesis; Quantum Chemistry; Organometallics; Catalysis; Medicinal Chemistry; "
        "Photochemistry; Materials Chemistry; Computational Chemistry; Green Chemistry",
    )),
    Department("COMP", "Computing", 12, ("MATH", "ENGR", "BUSI"), (
        "Programming I; Computer Systems; Discrete Structures; Web Foundations; Logic for Computing; "
        "Computing and Society; Introduction to Data Science",
        "Algorithms and Data Structures; Databases; Operating Systems; Computer Networks; "
        "Software Engineering; Functional Programming; Interaction Design; Automata; Computer Graphics",
        "Distributed Systems; Computer Security; Machine Learning; Compilers; Computer Vision; "
        "Evolutionary Computation; Cryptography; Parallel Programming; Robotics",
    )),
    Department("ECON", "Economics", 10, ("BUSI", "MATH", "HIST"), (
        "Microeconomics I; Macroeconomics I; Mathematics for Economists; The World Economy; "
        "Economic Data; Money and Banking; Economics of Social Issues",
        "Microeconomics II; Macroeconomics II; Econometrics; Public Economics; Labour Economics; "
        "International Trade; Game Theory; Development Economics; History of Economic Thought",
        "Advanced Microeconomics; Advanced Macroeconomics; Applied Econometrics; Behavioural Economics; "
        "Industrial Organisation; Health Economics; Monetary Policy; Environmental Economics; Auctions",
    )),
    Department("ENGR", "Engineering", 11, ("MATH", "PHYS", "COMP"), (
        "Statics; Electric Circuits; Engineering Mathematics I; Engineering Materials; Design and Drawing; "
        "Energy Systems; Digital Electronics",
        "Dynamics; Fluid Mechanics; Engineering Mathematics II; Structural Analysis; Signals and Systems; "
        "Manufacturing; Soil Mechanics; Electrical Machines; Instrumentation",
        "Control Systems; Heat Transfer; Project Management; Finite Elements; Aerodynamics; "
        "Power Electronics; Bridge Design; Renewable Energy; Water Engineering",
    )),
    Department("GEOG", "Geography", 5, ("BIOL", "ECON", "HIST"), (
        "Earth Systems; People and Place; Maps and Spatial Data; Weather and Climate; Global Cities; "
        "Natural Hazards; Environment and Society",
        "Geomorphology; Economic Geography; Research Methods in Geography; Hydrology; Biogeography; "
        "Political Geography; Remote Sensing; Migration; Rural Change",
        "Climate Change; Geographical Thought; Spatial Modelling; Glaciers and Ice Sheets; Coasts; "
        "Urban Planning; Food and Farming; Volcanoes; Transport Geography",
    )),
    Department("HIST", "History", 6, ("LAWS", "GEOG", "ECON"), (
        "The Medieval World; The Modern World; Reading Sources; Ancient Greece and Rome; "
        "Empires in World History; The Renaissance; History of Science",
        "Historiography; The Age of Revolutions; Industry and Society; The Ottoman Empire; Modern China; "
        "The Atlantic World; The Vikings; Modern Africa; The Reformation",
        "History and Memory; The Cold War; Decolonisation; The Silk Roads; Medicine and Disease; "
        "The Mughal Empire; Pacific Histories; The Printed Book; Cities in History",
    )),
    Department("LAWS", "Law", 9, ("BUSI", "HIST", "PSYC"), (
        "Legal Systems; Contract Law; Criminal Law; Constitutional Law; Legal Reasoning; Roman Law; "
        "Law and Society",
        "Tort; Land Law; Administrative Law; Family Law; Human Rights; Employment Law; Criminology; "
        "Consumer Law; Comparative Law",
        "Equity and Trusts; Jurisprudence; Evidence; Company Law; Intellectual Property; "
        "International Law; Environmental Law; Medical Law; Competition Law",
    )),
    Department("MATH", "Mathematics", 7, ("PHYS", "COMP", "ECON"), (
        "Calculus; Linear Algebra; Probability; Sets and Proofs; Geometry; Introduction to Statistics; "
        "Mathematical Modelling",
        "Real Analysis; Differential Equations; Groups and Rings; Numerical Methods; Vector Calculus; "
        "Statistical Inference; Number Theory; Graph Theory; Linear Programming",
        "Complex Analysis; Topology; Partial Differential Equations; Galois Theory; Stochastic Processes; "
        "Measure Theory; Dynamical Systems; Combinatorics; Financial Mathematics",
    )),
    Department("PHYS", "Physics", 5, ("MATH", "CHEM", "ENGR"), (
        "Mechanics; Waves and Optics; Electricity and Magnetism; Astronomy; Special Relativity; "
        "Properties of Matter; Computing for Physicists",
        "Quantum Mechanics I; Thermodynamics; Electromagnetism; Stars and Galaxies; Classical Dynamics; "
        "Medical Physics; Acoustics; Planetary Science; Geophysics",
        "Quantum Mechanics II; Statistical Physics; Solid State Physics; Particle Physics; Cosmology; "
        "Lasers; Nuclear Physics; General Relativity; Plasma Physics",
    )),
    Department("PSYC", "Psychology", 10, ("BIOL", "BUSI", "LAWS"), (
        "Mind and Brain; Social Psychology I; Research Methods I; Child Development; Perception; "
        "History of Psychology; Psychology at Work",
        "Cognition; Social Psychology II; Research Methods II; Personality; Learning and Memory; "
        "Psychology of Language; Health Psychology; Emotion; Sport Psychology",
        "Clinical Psychology; Cognitive Neuroscience; Psychometrics; Forensic Psychology; Decision Making; "
        "Sleep; Ageing; Addiction; Educational Psychology",
    )),
)  # fmt: skip

ROOMS = (
    ("Sports Hall", 420), ("Great Hall", 300), ("Assembly Rooms", 220), ("Old Library", 160),
    ("Engineering Atrium", 140), ("Science 1", 110), ("Science 2", 110), ("Arts 1", 80), ("Arts 2", 80),
    ("Computer Lab", 70), ("Seminar A", 45), ("Seminar B", 45), ("Seminar C", 30), ("Seminar D", 30),
)  # fmt: skip
