import { readFileSync } from 'node:fs';
import tls from 'node:tls';
import { messageOf, Refusal } from '../../common/refusal';

/** The packed app's fuse keeps Node from reading this variable itself. */
function extraCertificates(): string[] {
  const file = process.env.NODE_EXTRA_CA_CERTS;
  try {
    return file ? [readFileSync(file, 'utf8')] : [];
  } catch (error) {
    throw new Refusal(`The certificates in NODE_EXTRA_CA_CERTS cannot be read: ${messageOf(error)}`);
  }
}

/** Node's own roots, and the system's, among which an organisation puts that of a proxy that inspects its traffic. */
export function trustedCertificates(): string[] {
  // Node before 22.15 cannot read the system's.
  const ofSystem = 'getCACertificates' in tls ? tls.getCACertificates('system') : [];
  return [...tls.rootCertificates, ...ofSystem, ...extraCertificates()];
}

/** Whether a connection failed on the server's certificate, which another try would not mend. */
export function isCertificateFault(error: unknown): boolean {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return /CERT|CRL|^UNABLE_TO_VERIFY_|^INVALID_(CA|PURPOSE)$|^PATH_LENGTH_EXCEEDED$|^HOSTNAME_MISMATCH$/.test(code);
}
