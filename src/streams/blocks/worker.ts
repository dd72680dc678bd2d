// The entry of a worker thread. It answers each block with its result, in order.
import { parentPort, workerData } from 'node:worker_threads';
import { useKernelModule } from '../kernel/kernel.js';
import { Processor } from './processor.js';
import type { Block, Task } from './task.js';

const { task, kernel } = workerData as { task: Task; kernel: object };
const port = parentPort!;

useKernelModule(kernel);
const processor = new Processor(task);
port.on('message', (block: Block) => {
  const result = processor.process(block);
  port.postMessage(result, [result.bytes.buffer]);
});
port.postMessage('ready');
