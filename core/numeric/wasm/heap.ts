import { Refusal } from '../../common/refusal';
import { mostPages, type Module } from './module';
import { vectorModule, type Vectors } from './vectors';

const pageBytes = 65_536;
/** Addresses stay positive as signed numbers. */
const mostBytes = 2 ** 31 - pageBytes;

/** Shared only because views of a shared memory stay valid when it grows. No other thread sees it. */
export const newMemory = (): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: 0, maximum: mostPages, shared: true });

interface Bank {
  memory: WebAssembly.Memory;
  owner?: Heap;
}

/** Least recently used first. Two, so that a scenario and what it is compared with can be solved in turn. */
const banks: Bank[] = [];
const mostBanks = 2;

/**
 * Arrays that WebAssembly can reach; an array's address is its `byteOffset`. Memories are slow to make and are freed
 * late, so all the heaps of a thread take turns in two. One that has to give way is copied out, and `enter` brings it
 * back: call that before touching its arrays, whenever another heap may have been used.
 */
export class Heap {
  readonly vectors: Vectors;
  private readonly bank: Bank;
  private top = 0;
  private copiedOut?: Uint8Array;

  constructor() {
    const free = banks.find(({ owner }) => !owner);
    if (!free && banks.length < mostBanks) banks.unshift({ memory: newMemory() });
    this.bank = free ?? banks[0];
    this.vectors = this.link(vectorModule());
    this.enter();
  }

  enter(): void {
    const { bank } = this;
    if (bank.owner === this) return;
    if (bank.owner) bank.owner.copiedOut = bank.owner.bytes().slice();
    if (this.copiedOut) this.bytes().set(this.copiedOut);
    [bank.owner, this.copiedOut] = [this, undefined];
    banks.push(...banks.splice(banks.indexOf(bank), 1));
  }

  /** Says that it will not be used again, which spares copying it out. */
  release(): void {
    if (this.bank.owner === this) this.bank.owner = undefined;
  }

  link<Exports>(module: Module<Exports>): Exports {
    return module.link(this.bank.memory);
  }

  /** Zeros, unless it is `unfilled`. */
  floats(length: number, { unfilled = false } = {}): Float64Array {
    const address = this.allocate(8 * length);
    if (!unfilled) this.vectors.clear(address, 8 * length);
    return new Float64Array(this.bank.memory.buffer, address, length);
  }

  integers(values: ArrayLike<number>): Int32Array {
    const address = this.allocate(4 * values.length);
    const integers = new Int32Array(this.bank.memory.buffer, address, values.length);
    integers.set(values);
    return integers;
  }

  clear(array: Float64Array): void {
    this.vectors.clear(array.byteOffset, array.byteLength);
  }

  copy(target: Float64Array, source: Float64Array): void {
    this.vectors.copy(target.byteOffset, source.byteOffset, source.byteLength);
  }

  private bytes(): Uint8Array {
    return new Uint8Array(this.bank.memory.buffer, 0, this.top);
  }

  private allocate(bytes: number): number {
    const { memory } = this.bank;
    const address = this.top;
    const top = address + Math.ceil(bytes / 64) * 64;
    if (top > mostBytes) throw new Refusal('The model needs more than 2 GB of memory. Solve fewer periods.');
    const lacking = top - memory.buffer.byteLength;
    // Pages cost nothing until they are written, but each growth does.
    if (lacking > 0) memory.grow(Math.ceil(lacking / pageBytes) + 64);
    this.top = top;
    return address;
  }
}

/** The address after an array's last entry. */
export const endOf = (array: Float64Array | Int32Array): number => array.byteOffset + array.byteLength;
