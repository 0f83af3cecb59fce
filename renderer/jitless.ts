/** Zod would try to compile its parsers, which the content security policy forbids. This runs before any schema is made. */
import { z } from 'zod';

z.config({ jitless: true });
