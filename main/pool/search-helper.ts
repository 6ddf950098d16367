/** A thread that explores subtrees for the pool worker that started it. Each search brings a port of its own. */
import { once } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { type Assignment, type Briefing, help } from '../../app/engine/exact/crew.ts';

parentPort?.on('message', ({ briefing, port }: { briefing: Briefing; port: MessagePort }) => {
  void help(briefing, async (work) => {
    port.on('message', (assignment: Assignment) => port.postMessage(work(assignment)));
    port.postMessage('ready');
    await once(port, 'close');
  });
});
