import { config } from 'zod';

// Imported first: zod would otherwise try to compile its schemas, which the page's content policy forbids.
config({ jitless: true });
