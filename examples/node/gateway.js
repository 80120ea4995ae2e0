// A small client of PJM's Markets Gateway. It knows nothing of isosim.
import { setTimeout as sleep } from "node:timers/promises";

const ATTEMPTS = 7;
const HOUR = 3_600_000;

export class RefusedError extends Error {}

export async function logIn(ssoUrl, emktUrl, user, password) {
  const login = { "X-OpenAM-Username": user, "X-OpenAM-Password": password };
  const { tokenId } = JSON.parse(await post(`${ssoUrl}/authenticate`, login));
  const headers = { "Content-Type": "text/xml", Cookie: `pjmauth=${tokenId}` };

  return {
    // `mw` has a number for each of the day's 23, 24 or 25 hours. Returns the transaction id.
    async bidDemand(node, day, mw) {
      const endings = hourEndings(day);
      if (mw.length !== endings.length) throw new RangeError(`${day} has ${endings.length} hours`);
      const hours = endings.map(
        (hour, n) => `<DemandBidHourly hour="${hour}" isDuplicateHour="${hour === endings[n - 1]}">
          <FixedDemand>${mw[n]}</FixedDemand></DemandBidHourly>`,
      );
      const body = `<?xml version="1.0"?>
        <Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>
          <SubmitRequest xmlns="http://emkt.pjm.com/emkt/xml">
            <DemandBid location="${node}" day="${day}">${hours.join("")}</DemandBid>
          </SubmitRequest>
        </Body></Envelope>`;
      const reply = await post(`${emktUrl}/submit`, headers, body);
      const text = (name) => reply.match(`<(?:\\w+:)?${name}>([^<]*)`)?.[1];
      // A refusal has status 200 too.
      if (!text("TransactionID")) throw new RefusedError(text("Text") ?? reply);
      return text("TransactionID");
    },
  };
}

function hourEndings(day) {
  const eastern = (ms) => new Date(ms).toLocaleString("sv-SE", { timeZone: "America/New_York" });
  return Array.from({ length: 30 }, (_, n) => eastern(Date.parse(day) + n * HOUR))
    .filter((start) => start.startsWith(day))
    .map((start) => Number(start.slice(11, 13)) + 1);
}

// A demand bid replaces the last, so it is safe to send again when no reply comes.
async function post(url, headers, body) {
  let failure;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await sleep(100 * (2 ** attempt - 1));
    try {
      const signal = AbortSignal.timeout(10_000);
      const reply = await fetch(url, { method: "POST", headers, body, signal });
      const text = await reply.text();
      if (reply.ok) return text;
      failure = new Error(`${url}: status ${reply.status}`);
      if (reply.status < 500) break;
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}
