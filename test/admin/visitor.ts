import { decodeHTML } from "entities";

/** Reads pages and posts forms as a browser would, without one. */
export function visitor(gateway, headers = {}) {
  const send = async (path, init = {}) => {
    const response = await fetch(`${gateway.gateway.url}${path}`, {
      redirect: "manual",
      ...init,
      headers: { cookie: self.cookie, ...headers, ...init.headers },
    });
    const html = await response.text();
    const text = decodeHTML(html.replace(/^.*?<main/s, "<main").replace(/<[^>]*>/g, " ")).replace(/\s+/g, " ");
    return {
      status: response.status,
      headers: response.headers,
      location: response.headers.get("location"),
      html,
      text,
    };
  };
  const self = {
    cookie: "",
    get: send,
    post: (path, fields, more) => send(path, { method: "POST", body: new URLSearchParams(fields), headers: more }),
    async signIn(query = "") {
      const answer = await self.post(`/admin/sign-in${query}`, { token: gateway.gateway.adminToken });
      [self.cookie] = answer.headers.get("set-cookie").split(";");
      return answer;
    },
    /** The page's first form in its content, as it would be sent untouched. */
    async form(path) {
      const { html } = await send(path);
      return fieldsOf(/<main.*?<form method="post".*?<\/form>/s.exec(html)[0]);
    },
    /** Sends that form with changes. `false` clears a checkbox. */
    async submit(path, changes = {}, form = undefined) {
      const fields = form ?? (await self.form(path));
      for (const [name, value] of Object.entries(changes)) {
        if (value === false) fields.delete(name);
        else fields.set(name, value);
      }
      return self.post(path, fields);
    },
  };
  return self;
}

export async function signedIn(gateway, headers) {
  const browser = visitor(gateway, headers);
  await browser.signIn();
  return browser;
}

function fieldsOf(html) {
  const fields = new URLSearchParams();
  for (const [, tag, attributes, content] of html.matchAll(
    /<(input|select|textarea)([^>]*)>(?:(?<=<(?:select|textarea)[^>]*>)(.*?)<\/\1>)?/gs,
  )) {
    const read = (name, from = attributes) => decodeHTML(new RegExp(` ${name}="([^"]*)"`).exec(from)?.[1] ?? "");
    if (tag === "textarea")
      fields.append(read("name"), decodeHTML(content).replace(/^\n/, "").replaceAll("\n", "\r\n"));
    else if (tag === "select")
      fields.append(read("name"), read("value", /<option[^>]* selected[^>]*>/.exec(content)?.[0] ?? content));
    else if (read("type") !== "checkbox") fields.append(read("name"), read("value"));
    else if (/ checked/.test(attributes)) fields.append(read("name"), read("value") || "on");
  }
  return fields;
}
