// Loaded before the app, in each of its threads. It notes every attempt to reach out, and lets through only a test's mock.
const dgram = require('node:dgram');
const dns = require('node:dns');
const { appendFileSync } = require('node:fs');
const net = require('node:net');

const { NETWORK_LOG, NETWORK_MOCK } = process.env;

function watch(owner, name, addressOf) {
  const original = owner[name];
  owner[name] = function (...given) {
    const address = addressOf(...given);
    if (address) appendFileSync(NETWORK_LOG, `${address}\n`);
    if (address && address !== NETWORK_MOCK) throw new Error(`The app reached for ${address}.`);
    return original.apply(this, given);
  };
}

// HTTP, TLS and fetch all connect through this.
watch(net.Socket.prototype, 'connect', (first, second) => {
  const [options] = [first].flat();
  return `${options.host ?? options.path ?? second}:${options.port ?? options}`;
});
watch(dgram.Socket.prototype, 'send', () => 'a datagram');
// Listening on an address looks it up too, without asking anyone.
for (const resolver of [dns, dns.promises]) watch(resolver, 'lookup', (host) => !net.isIP(host) && host);
