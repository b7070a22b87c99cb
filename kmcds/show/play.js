// The one script behind the figures of play.py. It checks the reader's choices against the
// definitions. What an algorithm or an optimum would do is worked out in Python, in `setup`.
(() => {
  const range = (n) => [...Array(n).keys()];
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
  const minus = (nodes, others) => nodes.filter((v) => !others.includes(v));
  const toggled = (nodes, v) => (nodes.includes(v) ? minus(nodes, [v]) : [...nodes, v]);
  const short = (x) => String(Math.round(100 * x) / 100);
  const count = (n, noun) => `${n} ${noun}${n === 1 ? "" : "s"}`;
  const subsets = (nodes, size) =>
    size === 0 ? [[]] : nodes.flatMap((v, i) =>
      subsets(nodes.slice(i + 1), size - 1).map((rest) => [v, ...rest]));

  function network({ names, weights, edges }) {
    const all = range(names.length);
    const near = all.map((v) => edges.filter((e) => e.includes(v)).map((e) => e[0] + e[1] - v));
    return {
      all,
      near,
      weigh: (nodes) => sum(nodes.map((v) => weights[v])),
      named: (nodes) => `{${all.filter((v) => nodes.includes(v)).map((v) => names[v]).join(", ")}}`,
      edgesWhere: (test) => range(edges.length).filter((i) => test(...edges[i])),
      lacking: (nodes, m) => minus(all, nodes).filter(
        (v) => near[v].filter((u) => nodes.includes(u)).length < m),
      pieces(nodes) {
        let found = 0;
        for (let left = nodes; left.length; found++) {
          const piece = new Set([left[0]]);
          for (const v of piece) near[v].forEach((u) => left.includes(u) && piece.add(u));
          left = minus(left, [...piece]);
        }
        return found;
      },
    };
  }

  // A game answers `press` (a node) and `act` (a button), and draws itself in `show`.
  const games = {
    backbone(setup, net, ui) {
      let chosen = [], failed = [];
      const demands = () => [+ui.control("k").value, +ui.control("m").value];
      const lightest = () => setup.lightest[demands().join()];
      return {
        press(v) {
          if (ui.control("tool").value === "fail") failed = toggled(failed, v);
          else [chosen, failed] = [toggled(chosen, v), minus(failed, [v])];
        },
        act(name) {
          [chosen, failed] = [name === "best" ? lightest() : [], []];
        },
        show() {
          const [k, m] = demands(), weight = net.weigh(chosen), best = net.weigh(lightest());
          const needy = net.lacking(chosen, m), fewest = k > 1 ? k + 1 : 1;
          const cut = range(k).flatMap((size) => subsets(chosen, size))
            .find((nodes) => net.pieces(minus(chosen, nodes)) > 1);
          const valid = !needy.length && !cut && chosen.length >= fewest;
          const left = minus(chosen, failed), stranded = minus(net.lacking(left, 1), failed);
          const pieces = net.pieces(left), down = (...ends) => ends.some((v) => failed.includes(v));
          ui.paint(0, {
            backbone: left,
            failed,
            faults: failed.length ? stranded : chosen.length ? needy : [],
            cut: failed.length ? [] : cut ?? [],
            faded: net.edgesWhere(down),
            strong: net.edgesWhere((u, v) => left.includes(u) && left.includes(v)),
          }, (v) => `weight ${setup.weights[v]}, ${chosen.includes(v) ? "" : "not "}chosen` +
            (failed.includes(v) ? ", knocked out" : ""));
          const harm = [
            pieces > 1 && `the chosen nodes fall into ${pieces} pieces`,
            stranded.length && `there is no relay for ${net.named(stranded)}`,
          ].filter(Boolean).join(", and ");
          return [
            !chosen.length ? "Nothing is chosen yet. Press a node."
              : !valid ? `Weight ${weight}, but not yet a (${k}, ${m})-backbone.`
              : weight > best ? `A (${k}, ${m})-backbone of weight ${weight}. The lightest weighs ${best}.`
              : `A (${k}, ${m})-backbone of weight ${weight}. That is the optimum!`,
            needy.length ? `✗ Short of ${count(m, "chosen neighbour")}: ${net.named(needy)}.`
              : `✓ Every other node has ${count(m, "chosen neighbour")} or more.`,
            cut?.length ? `✗ Removing ${net.named(cut)} would split the chosen nodes.`
              : cut ? "✗ The chosen nodes are not connected."
              : chosen.length < fewest ? `✗ A ${k}-connected set needs ${count(fewest, "node")} or more.`
              : `✓ The chosen nodes are ${k}-connected.`,
            !failed.length ? "" : harm ? `✗ Without ${net.named(failed)}, ${harm}.`
              : `✓ Without ${net.named(failed)}, all the other nodes can still talk.`,
          ];
        },
      };
    },

    bisets(setup, net, ui) {
      let [A, B] = setup.heights;
      return {
        press(v, board) {
          const heights = [A, B][board];
          heights[v] = (heights[v] + 1) % 3;
        },
        act() {
          [A, B] = [A.map(() => 0), B.map(() => 0)];
        },
        show() {
          const both = (pick) => A.map((x, v) => pick(x, B[v]));
          const values = [A, B, both(Math.min), both(Math.max)].map((heights, board) => {
            const at = (height) => net.all.filter((v) => heights[v] === height);
            const cliffs = net.edgesWhere((u, v) => Math.abs(heights[u] - heights[v]) === 2);
            const joined = net.edgesWhere((u, v) => heights[u] + heights[v] === 4);
            const value = at(1).length + cliffs.length;
            ui.paint(board, { inside: at(2), joined, cut: at(1), marked_edges: cliffs },
              (v) => ["outside", "in the cut", "inside"][heights[v]],
              `has value ${at(1).length} + ${cliffs.length} = ${value}`);
            return value;
          });
          const [a, b, meet, join] = values, slack = a + b - meet - join;
          return [
            `ψ(𝔸) + ψ(𝔹) = ${a + b}, and ψ(𝔸 ∩ 𝔹) + ψ(𝔸 ∪ 𝔹) = ${meet + join}.`,
            slack === 0 ? "The two sums are equal."
              : `The second sum is ${slack > 0 ? "smaller" : "larger"} by ${Math.abs(slack)}.`,
          ];
        },
      };
    },

    cores(setup, net, ui) {
      const { terminals, cores, tags, picks, lightest } = setup;
      let bought = [], step = 0;
      const firstPicks = (n) => [...new Set(picks.slice(0, n).map((pick) => pick.node))];
      return {
        press(v) {
          [bought, step] = [toggled(bought, v), 0];
        },
        act(name) {
          step = name === "greedy" ? (step % picks.length) + 1 : 0;
          bought = name === "best" ? lightest : firstPicks(step);
        },
        show() {
          const open = range(cores.length).filter(
            (i) => !cores[i].some((t) => net.near[t].some((v) => bought.includes(v))));
          const kept = [...terminals, ...bought], pick = picks[step - 1];
          ui.paint(0, {
            terminals,
            bought,
            groups: open,
            focus: pick ? [pick.node] : [],
            strong: net.edgesWhere((u, v) => kept.includes(u) && kept.includes(v)),
          }, (v) => `weight ${setup.weights[v]}, ${bought.includes(v) ? "" : "not "}bought`);
          const weight = net.weigh(bought), greedy = net.weigh(firstPicks(picks.length));
          const best = net.weigh(lightest);
          return [
            `Bought: ${bought.length ? net.named(bought) : "nothing"}, of weight ${weight}.`,
            open.length ? `✗ Not yet covered: ${open.map((i) => tags[i]).join(", ")}.`
              : "✓ Every core is covered.",
            open.length ? `The greedy rule pays ${greedy}.`
              : `The greedy rule pays ${greedy}, and the lightest cover weighs ${best}.` +
                (weight === best ? " You have a lightest one!" : weight < greedy ? " You beat the rule." : ""),
            pick ? `Greedy pick ${step} of ${picks.length}: ${setup.names[pick.node]} covers ` +
              `${count(pick.count, "new core")}, at ${short(setup.weights[pick.node] / pick.count)} each.` : "",
          ];
        },
      };
    },

    duals(setup, net, ui) {
      const { terminals, root, raises, insides, tags, ticks } = setup, slider = ui.control("time");
      const rows = ui.all("[data-dual]"), forSale = minus(net.all, terminals);
      const payees = insides.map((inside) => minus(forSale, inside).filter(
        (v) => net.near[v].some((u) => inside.includes(u))));
      const dualsAt = (time) => insides.map((_, i) => sum(raises.map((raise, j) =>
        raise.active.includes(i) ? raise.amount * Math.min(1, Math.max(0, time - j)) : 0)));
      const largest = Math.max(...dualsAt(raises.length)) || 1;
      let selected = null;
      return {
        act(name, button) {
          const time = slider.value / ticks;
          if (name === "on") slider.value = ticks * (Math.floor(time) + 1);
          else if (name === "back") slider.value = ticks * (Math.ceil(time) - 1);
          else selected = selected === +button.dataset.dual ? null : +button.dataset.dual;
        },
        show() {
          const time = slider.value / ticks, done = Math.floor(time), duals = dualsAt(time);
          const deleted = time > raises.length ? setup.deleted : [];
          const bought = minus(raises.slice(0, done).map((raise) => raise.node), deleted);
          const active = range(tags.length).filter((i) => raises[done]?.active.includes(i));
          const kept = [...terminals, ...bought];
          const offers = (v) => sum(duals.filter((_, i) => payees[i].includes(v)));
          ui.paint(0, {
            terminals: minus(terminals, [root]),
            root: [root],
            bought,
            failed: deleted,
            groups: selected === null ? active : [selected],
            focus: payees[selected] ?? [],
            strong: net.edgesWhere((u, v) => kept.includes(u) && kept.includes(v)),
          });
          ui.all("[data-note]").forEach((note) => {
            const v = +note.dataset.note;
            note.textContent = `${short(offers(v))}/${setup.weights[v]}`;
          });
          rows.forEach((row, i) => {
            row.setAttribute("aria-pressed", selected === i);
            row.querySelector("i i").style.width = `${(100 * duals[i]) / largest}%`;
            row.lastChild.textContent = duals[i].toFixed(2) + (active.includes(i) ? " rising" : "");
          });
          const over = forSale.filter((v) => offers(v) > setup.weights[v] + 1e-9);
          const just = time === done && raises[done - 1];
          const event = time > raises.length
            ? `Reverse delete gives back ${deleted.length ? net.named(deleted) : "nothing"}.`
            : (just ? `Node ${setup.names[just.node]} is paid for. ` : "") + (active.length
              ? `Rising: ${active.map((i) => tags[i]).join(", ")}.` : "No biset is active now.");
          slider.setAttribute("aria-valuetext", event);
          return [
            event,
            `Bought: ${bought.length ? net.named(bought) : "nothing"}, of weight ${net.weigh(bought)}. ` +
              `The duals add up to ${short(sum(duals))}.`,
            over.length ? `✗ Offered more than their weight: ${net.named(over)}.`
              : "✓ No node is offered more than its weight.",
          ];
        },
      };
    },
  };

  function start(figure) {
    const setup = JSON.parse(figure.dataset.setup), net = network(setup);
    const all = (selector, within = figure) => [...within.querySelectorAll(selector)];
    const boards = all("[data-board]");

    function paint(board, marks, describe, title) {
      const roles = ["backbone", "terminals", "bought", "root", "faults"];
      marks.plain = minus(net.all, roles.flatMap((role) => marks[role] ?? []));
      marks.edges = minus(range(setup.edges.length), marks.faded ?? []);
      const drawing = boards[board].querySelector("svg");
      for (const layer of all("[data-mark]", drawing)) {
        const isOn = marks[layer.dataset.mark]?.includes(+layer.dataset.of);
        layer.setAttribute("display", isOn ? "inline" : "none");
      }
      for (const target of all("[data-node]", drawing)) {
        const v = +target.dataset.node;
        target.setAttribute("aria-label", `${setup.names[v]}: ${describe(v)}`);
      }
      if (title) boards[board].firstChild.textContent = `${drawing.getAttribute("aria-label")} ${title}`;
    }

    const control = (name) => figure.querySelector(`[name=${name}]`);
    const game = games[figure.dataset.play](setup, net, { all, control, paint });
    const show = () => figure.querySelector(".km-says").replaceChildren(...game.show().map(
      (line) => Object.assign(document.createElement("div"), { textContent: line })));

    function respond(event) {
      const node = event.target.closest("[data-node]"), button = event.target.closest("button");
      if (node) game.press(+node.dataset.node, boards.indexOf(node.closest("[data-board]")));
      else if (button) game.act(button.name, button);
      else return;
      show();
    }
    figure.addEventListener("click", respond);
    figure.addEventListener("input", show);
    figure.addEventListener("keydown", (event) => {
      if (event.target.matches("[data-node]") && ["Enter", " "].includes(event.key)) {
        event.preventDefault();
        respond(event);
      }
    });
    figure.isPlaying = true;
    show();
  }

  document.querySelectorAll("[data-play]").forEach((figure) => figure.isPlaying || start(figure));
})();
