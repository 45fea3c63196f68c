"""The register of clauses: what a project does about each paragraph of the code that can bear on a bridge."""
