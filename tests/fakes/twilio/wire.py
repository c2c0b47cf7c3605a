"""Twilio's ids, signatures, error codes and pages."""

import base64
import hmac
import uuid

from tests.fakes.provider import RefusedError, malformed

_STATUS = {20003: 401, 20404: 404, 20429: 429, 20500: 500, 20503: 503, 63038: 429}
_AT_ONCE = {63007, 63038}


def new_sid(prefix):
    return prefix + uuid.uuid4().hex


def sign(auth_token, url, form):
    signed = url + "".join(name + value for name, value in sorted(form.items()))
    return base64.b64encode(hmac.digest(auth_token.encode(), signed.encode(), "sha1")).decode()


def comes_by_callback(fault):
    """Carriers' and WhatsApp's errors are known only after Twilio has accepted the message."""
    if fault.by_callback is not None:
        return fault.by_callback
    return fault.code >= 30000 and fault.code not in _AT_ONCE


def refusal(fault):
    description = fault.description or f"Injected error {fault.code}"
    if fault.code < 600:
        return RefusedError(fault.code, description)
    return RefusedError(_STATUS.get(fault.code, 400), description, code=fault.code)


def find(records, sid):
    if sid not in records:
        raise RefusedError(404, f"The requested resource {sid} was not found")
    return records[sid]


def page(request, records, largest):
    """One page of records, which come newest first, and the path of the next page or None.

    The token names the last record served, so that new arrivals do not shift the pages.
    """
    size = request.query.get("PageSize", "50")
    if not size.isdigit() or not 1 <= int(size) <= 1000:
        raise malformed(f"Invalid PageSize {size}", 20007)
    size = min(int(size), largest)
    sids = [record.sid for record in records]
    token = request.query.get("PageToken", "").removeprefix("PA")
    if token and token not in sids:
        raise malformed("Invalid PageToken", 20001)
    start = sids.index(token) + 1 if token else 0
    served = records[start : start + size]
    if start + size >= len(records):
        return served, None
    number = int(request.query.get("Page", 0)) + 1
    return served, str(request.rel_url.update_query(Page=number, PageToken=f"PA{served[-1].sid}"))
