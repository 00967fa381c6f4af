export class ApiError extends Error {
  constructor(status, code, detail, more = {}) {
    super(detail);
    this.status = status;
    this.body = { errors: [{ status: String(status), code, title: "Error", detail, ...more }] };
  }
}

export function missingPrivileges(privileges) {
  const detail = JSON.stringify({ message: "Missing privilege", missingPrivileges: [...new Set(privileges)] });
  return new ApiError(403, "FRAMEWORK__MISSING_PRIVILEGE_ERROR", detail);
}
