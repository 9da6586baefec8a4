import type { CaptureInfo, Simulation } from "./types";

export type Params = Record<string, string | string[] | number | boolean | null | undefined>;

const UNREACHABLE = "The server does not answer. Is 'servicescope serve' still running?";

/** A failed request. For a bad query, `fault` is the stretch of it that is bad. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly fault: [number, number] | null = null,
  ) {
    super(message);
  }

  static of(failure: unknown): ApiError {
    return failure instanceof ApiError ? failure : new ApiError(String(failure));
  }

  static answered(status: number, body: string): ApiError {
    try {
      const { error, start, end } = JSON.parse(body);
      return new ApiError(error, start === undefined ? null : [start, end]);
    } catch {
      return new ApiError(`The server answered ${status}.`);
    }
  }
}

export function encode(params: Params): string {
  const given = Object.entries(params).filter(([, value]) => value != null && value !== "");
  return new URLSearchParams(
    given.flatMap(([key, value]) => [value].flat().map((each) => [key, String(each)])),
  ).toString();
}

export function captureUrl(id: string, path = "", params: Params = {}): string {
  return `api/captures/${encodeURIComponent(id)}${path}?${encode(params)}`;
}

async function send(url: string, method: string, body?: string): Promise<Response> {
  const response = await fetch(url, { method, body }).catch(() => {
    throw new ApiError(UNREACHABLE);
  });
  if (!response.ok) throw ApiError.answered(response.status, await response.text());
  return response;
}

export async function get<T>(url: string): Promise<T> {
  return (await send(url, "GET")).json();
}

export async function deleteCapture(id: string): Promise<void> {
  await send(captureUrl(id), "DELETE");
}

export async function simulate(scenario: string, api: string | null): Promise<Simulation> {
  return (await send(`api/scenarios?${encode({ api })}`, "POST", scenario)).json();
}

/**
 * Sends the files as one capture. Only XMLHttpRequest tells how far an upload is.
 *
 * @param onto the capture that apps and mapping files join, if they come alone
 */
export function upload(files: File[], onto: string | null, onProgress: (share: number) => void): Promise<CaptureInfo> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(
      "POST",
      `api/captures?${encode({ onto })}&${files.map(({ name, size }) => encode({ name, size })).join("&")}`,
    );
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onerror = () => reject(new ApiError(UNREACHABLE));
    request.onload = () =>
      request.status === 201
        ? resolve(JSON.parse(request.responseText))
        : reject(ApiError.answered(request.status, request.responseText));
    request.send(new Blob(files));
  });
}
