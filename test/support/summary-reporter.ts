/** Ends the run with one plain line. A file that fails to load and an error outside any test count as failures. */
export default class SummaryReporter {
  onTestRunEnd(modules, unhandledErrors) {
    const count = (state) => modules.reduce((total, module) => total + [...module.children.allTests(state)].length, 0);
    const suites = modules.flatMap((module) => [module, ...module.children.allSuites()]);
    const failed =
      count("failed") + suites.filter((suite) => suite.errors().length > 0).length + unhandledErrors.length;
    const skipped = count("skipped") > 0 ? `, ${count("skipped")} skipped` : "";
    process.once("exit", () => console.log(`${count("passed")} passed, ${failed} failed${skipped}`));
  }
}
