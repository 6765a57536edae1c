"""BenchExec tool-info module for finitude."""

import re

import benchexec.result as result
import benchexec.tools.template

RESULTS = {
    "Satisfiable": result.RESULT_FALSE_PROP,
    "CounterSatisfiable": result.RESULT_FALSE_PROP,
    "Unsatisfiable": result.RESULT_TRUE_PROP,
    "Theorem": result.RESULT_TRUE_PROP,
    "Timeout": "TIMEOUT",
    "MemoryOut": "OUT OF MEMORY",
}


class Tool(benchexec.tools.template.BaseTool2):
    """A finite model finder. A model is `false`, as it is a counterexample; a refutation is `true`."""

    REQUIRED_PATHS = ["../lib"]

    def name(self):
        return "finitude"

    def executable(self, tool_locator):
        return tool_locator.find_executable("finitude", subdir="bin")

    def version(self, executable):
        return self._version_from_tool(executable)

    def environment(self, executable):
        return {"keepEnv": {"TPTP": 1, "PATH": 1}}

    def cmdline(self, executable, options, task, rlimits):
        limits = [
            (("--time-limit", "-t"), rlimits.walltime),
            (("--cpu-limit",), rlimits.cputime),
            (("--memory-limit", "-m"), rlimits.memory and rlimits.memory // 2**20),
            (("--cores",), rlimits.cpu_cores and min(rlimits.cpu_cores, 8)),
        ]
        given = {option.split("=")[0] for option in options}
        flags = [f"{names[0]}={value}" for names, value in limits if value and given.isdisjoint(names)]
        return [executable, "solve", "--allow-infinite", "--no-progress", *flags, *options, task.single_input_file]

    def determine_result(self, run):
        statuses = [match[1] for line in run.output if (match := re.match(r"% SZS status (\w+)", line))]
        if len(statuses) != 1:
            return result.RESULT_ERROR
        status = statuses[0]
        if status.endswith("Error"):
            return f"{result.RESULT_ERROR} ({status})"
        verdict = RESULTS.get(status, f"{result.RESULT_UNKNOWN} ({status})")
        is_answer = verdict in (result.RESULT_TRUE_PROP, result.RESULT_FALSE_PROP)
        return result.RESULT_ERROR if is_answer and run.exit_code.value != 0 else verdict

    def get_value_from_output(self, output, identifier):
        """`status`, or a line of --stats such as `engine` or `size`."""
        prefix = "% SZS status " if identifier == "status" else f"% {identifier}: "
        values = [line[len(prefix) :].strip() for line in output if line.startswith(prefix)]
        if not values:
            return None
        return values[0].split()[0] if identifier == "status" else values[0]
