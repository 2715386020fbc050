/** Names that would do harm if they were ever run, parsed as markup or looked up on an ordinary object. */
export const markup = '<img src=x onerror=globalThis.ran=1>';
export const code = '\'");globalThis.ran=1;//${globalThis.ran=1}$&';
export const hostileNames = ['__proto__', 'constructor', markup, code, 'toString'];
