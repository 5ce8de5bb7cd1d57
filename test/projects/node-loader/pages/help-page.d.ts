export class HelpPage {
  read(topic: string): void;
}
