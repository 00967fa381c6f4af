/** A lasting fault of one article. The others in its batch go on. */
export class ArticleProblem extends Error {
  override readonly name = "ArticleProblem";
}
