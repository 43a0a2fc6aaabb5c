"""Which grade stands for a crop in CONAB's prices."""

from regional_gdp.indicators.context import Context


def steadiest_grade(data: Context, name: str) -> str:
    """`name`, unless it is pieced together from files that may each have chosen another grade."""
    whole = data.snapshot.merged(name, data.state)
    if whole is None or len(whole.origins) == 1:
        return name
    grades = {
        grade: merged
        for grade in data.names(name)
        if grade != name and (merged := data.snapshot.merged(grade, data.state))
    }
    from_conab = {origin for merged in grades.values() for origin in merged.origins}
    if len(grades) < 2 or not from_conab.issuperset(whole.origins):
        return name
    return max(grades, key=lambda grade: len(grades[grade].points.values))
