"""National code lists. The codes belong to NERIS and NEMSIS; the short labels are ours."""

# NERIS, the National Emergency Response Information System: unit types.
NERIS_UNIT_TYPES = {
    "Engines and water": {
        "ENGINE_STRUCT": "Structural engine",
        "ENGINE_WUI": "Wildland engine",
        "TENDER": "Tanker or tender",
        "FOAM": "Foam unit",
        "ARFF": "Airport crash truck",
    },
    "Aerials": {
        "LADDER_SMALL": "Ladder under 75 ft",
        "LADDER_TALL": "Ladder, 75 ft or more",
        "LADDER_QUINT": "Quint under 75 ft",
        "QUINT_TALL": "Quint, 75 ft or more",
        "PLATFORM": "Platform",
        "PLATFORM_QUINT": "Platform quint",
        "LADDER_TILLER": "Tiller",
    },
    "EMS": {
        "ALS_AMB": "ALS ambulance",
        "BLS_AMB": "BLS ambulance",
        "EMS_NOTRANS": "EMS, no transport",
        "EMS_SUPV": "EMS supervisor",
        "MAB": "Ambulance bus",
    },
    "Rescue and hazmat": {
        "RESCUE_HEAVY": "Heavy rescue",
        "RESCUE_MEDIUM": "Medium rescue",
        "RESCUE_LIGHT": "Light rescue",
        "RESCUE_USAR": "Urban search and rescue",
        "RESCUE_WATER": "Water rescue",
        "HAZMAT": "Hazmat",
        "DECON": "Decon",
    },
    "Command and support": {
        "CHIEF_STAFF_COMMAND": "Chief or staff officer",
        "MOBILE_ICP": "Command post",
        "MOBILE_COMMS": "Communications",
        "INVEST": "Investigator",
        "SCBA": "SCBA support",
        "AIR_LIGHT": "Air and light",
        "REHAB": "Rehab or canteen",
        "UTIL": "Utility",
        "CREW_TRANS": "Crew carrier",
        "POV": "Private vehicle",
        "OTHER_GROUND": "Other ground unit",
    },
    "Off road and boats": {
        "CREW": "Hand crew",
        "DOZER": "Dozer",
        "ATV_EMS": "EMS ATV",
        "ATV_FIRE": "Fire ATV",
        "BOAT": "Boat under 20 ft",
        "BOAT_LARGE": "Boat, 20 ft or more",
    },
    "Aircraft": {
        "HELO_GENERAL": "General helicopter",
        "HELO_FIRE": "Fire helicopter",
        "HELO_RESCUE": "Rescue or EMS helicopter",
        "AIR_TANKER": "Air tanker",
        "AIR_EMS": "EMS airplane",
        "AIR_RECON": "Recon airplane",
        "UAS_FIRE": "Fire drone",
        "UAS_RECON": "Recon drone",
    },
}

# NEMSIS, the National EMS Information System: levels of service, element dAgency.11.
NEMSIS_LEVELS = {
    "9917003": "EMR",
    "9917005": "EMT",
    "9917001": "Advanced EMT",
    "9917002": "EMT-Intermediate",
    "9917007": "Paramedic",
    "9917021": "Critical care paramedic",
    "9917023": "Community paramedic",
    "9917029": "Practical nurse",
    "9917031": "Registered nurse",
    "9917025": "Nurse practitioner",
    "9917027": "Physician assistant",
    "9917019": "Physician",
}
