/** What is wrong with one article and stays so until a person acts. The message is for the merchant. */
export class ArticleProblem extends Error {}
