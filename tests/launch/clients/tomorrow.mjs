// Bids 10 MW in every hour of tomorrow, by its own clock.
const eastern = (ms) => new Date(ms).toLocaleString("sv-SE", { timeZone: "America/New_York" });
const HOUR = 3_600_000;
const midnightUtc = Date.parse(eastern(Date.now()).slice(0, 10)) + 24 * HOUR;
const day = new Date(midnightUtc).toISOString().slice(0, 10);
const hours = Array.from({ length: 30 }, (_, n) => eastern(midnightUtc + n * HOUR))
  .filter((start) => start.startsWith(day))
  .map((start, n, all) => `<DemandBidHourly hour="${Number(start.slice(11, 13)) + 1}" isDuplicateHour="${start === all[n - 1]}"><FixedDemand>10</FixedDemand></DemandBidHourly>`);

const login = await fetch("https://sso.iso.test/access/authenticate", {
  method: "POST",
  headers: { "X-OpenAM-Username": "acme", "X-OpenAM-Password": "isosim" },
});
const reply = await fetch("https://gateway.iso.test/marketsgateway/xml/submit", {
  method: "POST",
  headers: { "Content-Type": "text/xml", Cookie: `pjmauth=${(await login.json()).tokenId}` },
  body: `<?xml version="1.0"?><Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><SubmitRequest xmlns="http://emkt.pjm.com/emkt/xml"><DemandBid location="51291" day="${day}">${hours.join("")}</DemandBid></SubmitRequest></Body></Envelope>`,
});
console.log(await reply.text());
