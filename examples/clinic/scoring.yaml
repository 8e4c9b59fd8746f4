# These are the defaults. Delete whatever you do not change.

# Quality is the weighted mean of the terms that both rosters have columns for. 0 switches a term off.
weights:
  distance: 35
  language: 25
  needs: 15
  relationship: 15
  gender: 10

# A pair that breaks a rule is never offered.
rules:
  open_panel: true
  departing_provider: true
  insurance: true
  age: true
  primary_care: true
  # Nobody is offered a provider this much farther away than their nearest. max_miles takes its place.
  extra_miles: 50
  # max_miles: 30
# The distance at which the distance term has fallen from 1 to a half.
half_score_miles: 10

# Who is leaving, where no column says it.
# departing: [Ada Quill]

# What your own statuses and names of plans mean.
# statuses:
#   Snowbird: active
# plans:
#   NHP: Neighborhood Health Plan

# Specialties that meet a need, beyond the built-in ones.
# needs:
#   sleep apnea: [pulmonology, sleep medicine]

# Your own headers, where they are not recognized. null ignores a column.
# columns:
#   patients:
#     id: Chart Ref
#     priority: null
#   providers:
#     capacity: Room For
