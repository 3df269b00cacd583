import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { project, repository } from "./support/project.mjs";

const source = join(repository, "docs/examples/ledger");
const header = "Date,Payee,Account,Amount";
const lines = (...all) => all.join("\n") + "\n";

for (const type of ["module", "commonjs"]) {
  test(`the ledger works as ${type} output`, async (t) => {
    const folder = project(t, {
      "package.json": JSON.stringify({ type }),
      "sheet/a.csv": `\ufeff${header}\r\n\r\n2026-03-01,Bank,fees,-0.07`,
      "long/a.csv": lines(header) + "2026-03-01,Bank,fees,0.10\n".repeat(20_000),
      "bad/a.csv": lines(header, '2026-02-30,"two\nlines",a,1', "2026-01-01,b,b,1.234", "2026-01-01,c", 'x"y'),
      "habits/a.csv": lines(
        header,
        ...["2025-12-31,Rent,a,-9", "2026-01-31,Rent,a,-10", "2026-01-05,Gym,a,-1", "2026-01-12,Gym,a,-1"],
        ...["2026-01-01,Shop,a,-1", "2026-01-08,Shop,a,-1", "2026-02-08,Shop,a,-1", "2026-01-01,Once,a,-1"],
      ),
      "bad/b.csv": lines("Date,Payee", "2026-01-01,d"),
    });
    const build = folder.squigglec(["build", source, "-o", "dist", "--deny-warnings"]);
    assert.equal(build.status, 0, build.stderr);
    const run = (...words) => {
      const { status, stdout, stderr } = folder.node(["dist/main.js", ...words]);
      return [status, stdout + stderr];
    };

    await t.test("balance adds accounts into their parents", () => {
      const report = lines(
        "Account          Balance",
        "-------------  ---------",
        "food             -115.30",
        "home           -1,880.25",
        "home:power        -80.25",
        "home:rent      -1,800.00",
        "income          5,000.00",
        "income:salary   5,000.00",
        "Total           3,004.45",
      );
      assert.deepEqual(run("balance", "dist/books"), [0, report]);
    });

    await t.test("months", () => {
      const report = lines(
        "Month          In       Out       Net",
        "-------  --------  --------  --------",
        "2026-01  2,500.00  1,034.35  1,465.65",
        "2026-02  2,500.00    961.20  1,538.80",
      );
      assert.deepEqual(run("months", "dist/books"), [0, report]);
    });

    await t.test("recurring finds steady rhythms only", () => {
      const report = lines(
        "Payee  Rhythm   Next        Amount   A year",
        "-----  -------  ----------  ------  -------",
        "Rent   monthly  2026-02-28  -10.00  -120.00",
        "Gym    weekly   2026-01-19   -1.00   -52.00",
      );
      assert.deepEqual(run("recurring", "habits"), [0, report]);
    });

    await t.test("register, with options", () => {
      const home = lines(
        "Date        Payee          Account      Amount  Balance",
        "----------  -------------  ----------  -------  -------",
        "2026-01-03  Landlord       home:rent   -900.00  -900.00",
        "2026-01-31  Power company  home:power   -80.25  -980.25",
      );
      assert.deepEqual(run("register", "dist/books", "--account", "home", "--to", "2026-01-31"), [0, home]);
      const latest = lines(
        "Date        Payee            Account  Amount  Balance",
        "----------  ---------------  -------  ------  -------",
        '2026-02-14  The "Blue" Café  food     -61.20   -61.20',
      );
      assert.deepEqual(run("register", "dist/books", "--from", "2026-02-14"), [0, latest]);
    });

    await t.test("a spreadsheet's file, and a long one", () => {
      assert.match(run("balance", "sheet")[1], /^Total +-0\.07$/m);
      assert.match(run("balance", "long")[1], /^Total +2,000\.00$/m);
    });

    await t.test("every mistake is reported with its line", () => {
      const problems = lines(
        'bad/a.csv:2: "2026-02-30" is not a date like 2026-01-31',
        'bad/a.csv:4: "1.234" is not an amount',
        "bad/a.csv:5: expected 4 fields, found 2",
        "bad/a.csv:6: a quote is out of place",
        "bad/b.csv:2: there is no column account or amount",
      );
      assert.deepEqual(run("balance", "bad"), [1, problems]);
      assert.deepEqual(run("balance", "nowhere"), [1, "nowhere: no such folder\n"]);
      const usage = "usage: ledger balance|months|recurring|register FOLDER [--from DATE] [--to DATE] [--account NAME]\n";
      assert.deepEqual(run("taxes", "dist/books"), [1, usage]);
    });
  });
}
