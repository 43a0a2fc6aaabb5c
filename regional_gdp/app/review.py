"""Step 4: the review page, in which each figure leads to its explanation."""

from urllib.parse import urlencode

from flask import request

import regional_gdp as rg
from regional_gdp.app.pages import Page, frame, page, workspace
from regional_gdp.common.messages import msg


def _explain_url(quarter: object, activity: str) -> str:
    return "/review/explain?" + urlencode({"quarter": str(quarter), "activity": activity})


def show() -> Page:
    work = workspace()
    estimate = work.estimate()
    title = msg("Replaying the past")
    work.computed("review", title, lambda progress: (rg.checklist(estimate), estimate.quarterly))
    return rg.review_page(estimate, work.language, _explain_url, **frame())


def explain() -> Page:
    work = workspace()
    found = rg.explain(work.estimate(), request.args["quarter"], request.args["activity"])
    return page("explain", text=found.text(work.language))


PAGES = [("/review", show), ("/review/explain", explain)]
