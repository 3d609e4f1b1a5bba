import { useEffect } from 'react';
import { useDisplay } from '../../state/display.ts';

/** The user's last choice here, which the next list starts with. */
let isWanted = true;

const showMap = (isOn: boolean) => useDisplay.setState({ overlay: isOn ? 'problems' : 'none' });

function choose(isOn: boolean) {
  isWanted = isOn;
  showMap(isOn);
}

/** While this is on the page, a plain surface shows the map of problems. */
export function ColorSwitch() {
  const isOn = useDisplay(({ overlay }) => overlay === 'problems');
  useEffect(() => {
    if (useDisplay.getState().overlay !== 'none') return undefined;
    showMap(isWanted);
    return () => {
      if (useDisplay.getState().overlay === 'problems') showMap(false);
    };
  }, []);
  return (
    <label className="fold-head problem-switch">
      Colour the problems
      <input type="checkbox" role="switch" checked={isOn} onChange={() => choose(!isOn)} />
    </label>
  );
}
