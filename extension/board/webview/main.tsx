// The board view's page. It holds no state of the chip: it draws what the debug adapter last reported.

import "@vscode/codicons/dist/codicon.css";
import "./style.css";
import { render } from "preact";
import { findDevice } from "../../../chip";
import { Analog } from "./board/analog";
import { Board } from "./board/board";
import { listen, post, runCommand, type Run } from "./bridge";
import { Icon, Section } from "./controls";
import { Header } from "./header";
import { Power } from "./power/power";
import { Waveforms } from "./waveforms/waveforms";

function Welcome() {
  return (
    <main class="welcome">
      <Icon name="circuit-board" />
      <p>Run an MSP430 program to see its pins, waveforms and power here.</p>
      <button class="primary" onClick={() => runCommand("msp430.debugFromBoard")}>
        Debug Program
      </button>
    </main>
  );
}

function View(run: Run) {
  return (
    <main key={run.device.name}>
      <Header {...run} />
      <Section title="Board">
        <Board {...run} />
      </Section>
      <Section title="Analog inputs" collapsed>
        <Analog {...run} />
      </Section>
      <Section title="Waveforms">
        <Waveforms key={run.id} {...run} />
      </Section>
      <Section title="Power">
        <Power {...run} />
      </Section>
    </main>
  );
}

listen("run", ({ run }) => {
  const device = run && findDevice(run.state.device);
  if (!device) return render(<Welcome />, document.body);
  const state = { ...run.state, running: run.live && run.state.running };
  render(<View {...run} device={device} state={state} />, document.body);
});
post({ type: "ready" });
