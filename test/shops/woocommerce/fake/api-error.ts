export class ApiError extends Error {
  constructor(status, code, message = code) {
    super(message);
    this.answer = { status, body: { code, message, data: { status } } };
  }
}
