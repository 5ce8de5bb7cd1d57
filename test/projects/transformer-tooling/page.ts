export class Page {
  open(url: string) {
    return url;
  }
}
