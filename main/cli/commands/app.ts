import type { Command } from 'commander';
import type { AppOptions } from '../open-app.ts';

export function addAppCommand(program: Command): void {
  program
    .command('app', { isDefault: true })
    .description('open the app (the default command)')
    .option('--browser', 'serve it to a browser on this computer, and print its address')
    .option('--no-open', 'print the address and start no window')
    .option('--data-dir <folder>', 'keep the library in this folder')
    .allowExcessArguments()
    .action(async (options: AppOptions, command: Command) => {
      // Being the default, this command is also handed any misspelt one.
      const names = program.commands.map((known) => known.name()).join(', ');
      if (command.args.length > 0) program.error(`error: unknown command '${command.args[0]}'. Use one of: ${names}.`);
      await (await import('../open-app.ts')).openApp(options);
    });
}
