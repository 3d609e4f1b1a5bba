import { Popover } from 'radix-ui';
import { useDisplay } from '../../state/display.ts';
import { Segmented } from '../../ui/fields.tsx';
import { OverlayControls } from './OverlayControls.tsx';
import { Row } from './Row.tsx';
import { SectionControls } from './SectionControls.tsx';
import './display.css';

/** In a window this wide, the popover fits beside the view's tools, clear of the lattice and the legend. */
const ROOM_BESIDE = 1060;

/** Settings are judged from many sides, so turning the lattice leaves the popover open. */
function stayOverViewport(event: Event) {
  if (event.target instanceof Element && event.target.closest('.viewport')) event.preventDefault();
}

export default function DisplayPopover() {
  const { material, shadows, sharp } = useDisplay();
  return (
    <Popover.Portal>
      <Popover.Content
        className="card display-popover"
        aria-label="Display"
        side={window.innerWidth >= ROOM_BESIDE ? 'right' : 'top'}
        align="end"
        sideOffset={12}
        collisionPadding={8}
        onInteractOutside={stayOverViewport}
      >
        <OverlayControls />
        <SectionControls />
        <div className="display-group">
          <Row caption="Material">
            <Segmented
              label="Material"
              value={material}
              options={{ metal: 'Metal', matte: 'Matte' }}
              onChange={(material) => useDisplay.setState({ material })}
            />
          </Row>
          <Row caption="Shadows">
            <Segmented
              label="Shadows"
              value={shadows ? 'soft' : 'none'}
              options={{ soft: 'Soft', none: 'None' }}
              onChange={(choice) => useDisplay.setState({ shadows: choice === 'soft' })}
            />
          </Row>
          <Row caption="Compare">
            <Segmented
              label="Compare"
              value={sharp ? 'sharp' : 'filleted'}
              options={{ filleted: 'Filleted', sharp: 'Sharp' }}
              onChange={(choice) => useDisplay.setState({ sharp: choice === 'sharp' })}
            />
          </Row>
        </div>
      </Popover.Content>
    </Popover.Portal>
  );
}
